// What an issue of a Standard Schema is really about. The standard cannot point at a key or into a union, but libraries do.
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface DetailedIssue extends StandardIssue {
  /** Zod's name for the kind of issue, and Valibot's. */
  readonly code?: unknown;
  readonly type?: unknown;
  /** Zod: the unknown keys of the object at `path`. */
  readonly keys?: unknown;
  /** Zod: the issues of each branch of a union. */
  readonly errors?: unknown;
  /** Valibot: those of all branches, in one list. */
  readonly issues?: unknown;
}

export interface Culprit {
  message: string;
  path: (string | number)[];
  /** If a key is wrong, and not a value: the path of its entry. */
  entry?: (string | number)[];
}

export function pathOf({ path = [] }: StandardIssue): Culprit["path"] {
  return Array.from(path, (step) => {
    const key = typeof step === "object" ? step.key : step;
    return typeof key === "number" ? key : String(key);
  });
}

export function culpritOf(issue: DetailedIssue, outer: Culprit["path"] = []): Culprit {
  const { message, keys } = issue;
  const path = [...outer, ...pathOf(issue)];
  if (Array.isArray(keys) && keys.length > 0) return { message, path, entry: [...path, String(keys[0])] };
  const lastStep = issue.path?.at(-1) as { origin?: unknown } | undefined;
  if (lastStep?.origin === "key") return { message, path, entry: path };
  const [inner] = meantBranch(issue) ?? [];
  return inner ? culpritOf(inner, path) : { message, path };
}

/** Of a union: the one branch that the value comes nearest to, if there is one. */
function meantBranch({ errors, issues }: DetailedIssue): DetailedIssue[] | undefined {
  const branches = Array.isArray(errors) ? errors : Array.isArray(issues) ? issues.map((one) => [one]) : [];
  const isInside = (one: DetailedIssue) => Boolean(one.path?.length || one.keys || one.errors);
  const isLiteral = ({ code, type }: DetailedIssue) => code === "invalid_value" || type === "literal";
  const ofItsKind = branches.filter((branch) => Array.isArray(branch) && branch.every(isInside));
  // A literal that differs is most likely the tag of another branch.
  const withItsTag = ofItsKind.filter((branch) => !branch.some(isLiteral));
  const [nearest, next] = (withItsTag.length > 0 ? withItsTag : ofItsKind).sort((a, b) => a.length - b.length);
  return nearest?.length === next?.length ? undefined : nearest;
}
