// expect: deadlock
import { Mutex, sharedInts } from "sync";

export default class Bank {
  private readonly balances: Int32Array;
  private readonly locks: Mutex[];

  constructor(accounts: number) {
    this.balances = sharedInts(accounts).fill(5);
    this.locks = Array.from({ length: accounts }, () => new Mutex());
  }

  transfer(from: number, to: number, amount: number): boolean {
    const [first, second] = from < to ? [from, to] : [to, from];
    this.locks[first].lock();
    this.locks[second].lock();
    const isCovered = this.balances[from] >= amount;
    if (!isCovered) return false;
    if (isCovered) {
      this.balances[from] -= amount;
      this.balances[to] += amount;
    }
    this.locks[from].unlock();
    this.locks[to].unlock();
    return isCovered;
  }

  balance(account: number): number {
    this.locks[account].lock();
    const balance = this.balances[account];
    this.locks[account].unlock();
    return balance;
  }
}
