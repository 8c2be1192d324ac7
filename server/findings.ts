import { type Problem, SEVERITIES, type Severity } from "../core/problem.js";
import { limitProblem, MAX_DIAGNOSTICS } from "./limits.js";

/** A problem as the user is told of it. */
export interface Finding extends Problem {
  severity: Severity;
}

const WORST_FIRST: Severity[] = ["error", "warning", "hint"];

/** Keeps to the limit on diagnostics. The mildest go first, so that no number of hints can hide an error. */
export function findingsOf(problems: Problem[]): Finding[] {
  const all = problems.map((problem): Finding => ({ ...problem, severity: SEVERITIES[problem.code] }));
  if (all.length <= MAX_DIAGNOSTICS) return all;
  const limits = all.filter(({ code }) => code === "limit");
  const ranked = WORST_FIRST.flatMap((rank) =>
    all.filter(({ code, severity }) => severity === rank && code !== "limit"),
  );
  const cut = ranked[MAX_DIAGNOSTICS];
  // The notice is as grave as what it stands for: a valid file with many hints still passes.
  if (cut && limits.length === 0) limits.push({ ...limitProblem("diagnostics", cut.start), severity: cut.severity });
  return ranked
    .slice(0, MAX_DIAGNOSTICS)
    .concat(limits)
    .sort((a, b) => a.start - b.start);
}
