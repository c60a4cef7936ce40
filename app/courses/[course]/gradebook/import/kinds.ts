import type { KindName } from "@/course/imports/import";

interface Wording {
  tab: string;
  heading: string;
  help: string;
  example: string;
  /** Where to see the result: the link's text, and its path in the course. */
  next: [text: string, path: string];
}

export const KINDS: Record<KindName, Wording> = {
  marks: {
    tab: "Marks",
    heading: "Import marks",
    help: "Give each student a row, and each problem a column headed by its title. An edited export of the gradebook will do. Each mark that differs from the student's grade becomes an override, and a blank cell changes nothing.",
    example: "Student ID,Counter\n0071,85",
    next: ["Open the gradebook.", "gradebook"],
  },
  extensions: {
    tab: "Extensions",
    heading: "Import extensions",
    help: "Give each extension a row, with the student and any of the columns Assignment, Opens, Due, Closes, Extra attempts, Extra minutes and Excused. A blank cell keeps what the student's extension has already.",
    example: "Student ID,Assignment,Due\n0071,Homework 1,2027-03-01 20:00",
    next: ["Open the assignments.", "assignments"],
  },
  drops: {
    tab: "Dropped students",
    heading: "Import a list of dropped students",
    help: "List only the students who have left, one to a row. Their work and marks stay, and come back if you restore them.",
    example: "0071\nname@example.edu",
    next: ["Open the list of people.", "people"],
  },
};
