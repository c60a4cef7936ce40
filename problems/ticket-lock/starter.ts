import { sharedInts } from "sync";

export default class TicketLock {
  private readonly issued = sharedInts(1);
  private readonly serving = sharedInts(1);

  lock(): void {
    // Take a ticket, and wait until it is being served.
  }

  unlock(): void {
    // Serve the next ticket.
  }
}
