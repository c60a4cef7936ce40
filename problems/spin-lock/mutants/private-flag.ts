// expect: wrong-result
export default class SpinLock {
  private held = false;

  lock(): void {
    while (this.held) {}
    this.held = true;
  }

  unlock(): void {
    this.held = false;
  }
}
