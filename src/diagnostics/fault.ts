/** An error breaks well-formedness (or validity, from a validator); a warning does not. */
export type XmlSeverity = 'error' | 'warning';

/** Something wrong with the input, before it has a place in the document. */
export interface Problem {
  /** Stable and kebab-case. */
  readonly code: string;
  readonly severity: XmlSeverity;
  /** What was expected and what was found, without a full stop. A strict parse throws with this alone. */
  readonly cause: string;
  /** What was done about it, in lower case and without a full stop. */
  readonly action: string;
}

/** A problem and its half-open span in the document's text, in UTF-16 code units. */
export interface Fault extends Problem {
  readonly start: number;
  readonly end: number;
}

/** Makes a problem that breaks well-formedness. */
export function error(code: string, cause: string, action: string): Problem {
  return { code, severity: 'error', cause, action };
}

/** Makes a problem that leaves the document well-formed. */
export function warning(code: string, cause: string, action: string): Problem {
  return { code, severity: 'warning', cause, action };
}

/** Gives a problem its place. */
export function faultAt(problem: Problem, start: number, end: number): Fault {
  return {
    code: problem.code,
    severity: problem.severity,
    cause: problem.cause,
    action: problem.action,
    start,
    end,
  };
}
