// expect: rule-violation
import { Mutex } from "sync";

export default class SleepingLock extends Mutex {}
