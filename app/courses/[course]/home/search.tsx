import { Search } from "lucide-react";
import SearchForm from "next/form";
import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import { ProblemTable } from "@/app/components/standing/problems";
import { pathOf } from "@/app/components/standing/wording";
import type { Standing } from "@/course/grades/standing";

export function SearchBox({ course, text }: { course: string; text?: string }): ReactNode {
  return (
    <search>
      <SearchForm action={`/courses/${course}`} prefetch={false} className="search-box">
        <Search />
        <input
          key={text}
          type="search"
          name="search"
          aria-label="Search problems"
          placeholder="Search problems"
          defaultValue={text}
        />
      </SearchForm>
    </search>
  );
}

/** Searches only what the reader's standing holds, so it finds nothing that they could not open. */
export function SearchResults({
  course,
  standing,
  text,
}: {
  course: string;
  standing: Standing;
  text: string;
}): ReactNode {
  const words = text.toLowerCase().split(/\s+/);
  const hasWords = (...texts: string[]): boolean => words.every((word) => texts.join(" ").toLowerCase().includes(word));
  const results = standing.assignments
    .map((assignment) => ({
      assignment,
      problems: assignment.problems.filter(({ title, summary, slug }) =>
        hasWords(assignment.title, title, summary, slug),
      ),
    }))
    .filter(({ assignment, problems }) => problems.length > 0 || hasWords(assignment.title));
  if (results.length === 0)
    return (
      <p className="empty">
        Nothing matches "{text}". Try one word of a title, or <Link href={`/courses/${course}`}>go back home</Link>.
      </p>
    );
  return results.map(({ assignment, problems }) => (
    <section key={assignment.id} aria-label={assignment.title} className="assignment">
      <h2>
        <Link href={pathOf(course, assignment)}>{assignment.title}</Link>
      </h2>
      <ProblemTable course={course} problems={problems} />
    </section>
  ));
}
