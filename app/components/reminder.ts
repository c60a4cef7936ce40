import type { Conditions } from "@/course/submissions/conditions";
import { counted } from "@/graders/report/wording";

/** The line beside the Submit button that states the deadline and the attempts left. */
export function reminder({ due, isClosed, daysLate, attemptsLeft, counts }: Conditions): string {
  if (isClosed) return "Closed.";
  const parts = [
    daysLate > 0 ? `A submission now is ${counted(daysLate, "day")} late.` : due && `Due ${due}.`,
    attemptsLeft !== undefined && `${counted(attemptsLeft, "attempt")} left.`,
    counts === "latest" && "Your latest counts.",
  ];
  return parts.filter(Boolean).join(" ");
}
