// The demo's dates, which are relative to the day on which it is made.
import { daysAfter, typedTime } from "../../course/formats/time";

export const ZONE = "America/New_York";
export const inDays = (days: number): Date => daysAfter(new Date(), days, ZONE);
/** 20:00 on that day, as it is typed into a form. */
export const evening = (days: number): string => typedTime(inDays(days), ZONE).replace(/T.*/, "T20:00");
