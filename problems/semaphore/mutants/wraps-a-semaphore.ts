// expect: rule-violation
import { Semaphore } from "sync";

export default class Permits extends Semaphore {}
