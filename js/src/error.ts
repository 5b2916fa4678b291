import type { Diagnostic, Explanation } from "./types.js";

/** What every call rejects with, except that an abort rejects with the signal's reason. */
export class HerbrandError extends Error {
  override name = "HerbrandError";
  /** The code of the first error, or "load" (the module did not load) or "internal". */
  code: string;
  /** The errors, then the warnings. */
  diagnostics: Diagnostic[];
  /** If a limit ended `explain`: how the program had been grounded up to there. */
  declare explanation?: Explanation;

  constructor(code: string, diagnostics: Diagnostic[], options?: { cause?: unknown }) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(formatDiagnostic).join("\n"), options);
    this.code = code;
    this.diagnostics = diagnostics;
  }
}

/** A diagnostic as a compiler prints it: position and cause, the source line with carets, and the hint. */
export function formatDiagnostic({ severity, code, message, at, excerpt, hint }: Diagnostic): string {
  const position = at ? `${at.file}:${at.line}:${at.column}: ` : "";
  return [`${position}${severity}[${code}]: ${message}`, excerpt, hint && `hint: ${hint}`].filter(Boolean).join("\n");
}

/** An error that no part of the program text is at fault for. */
export function failure(
  code: string,
  message: string,
  more: Pick<Diagnostic, "hint" | "limit" | "options"> & { cause?: unknown } = {},
): HerbrandError {
  const { hint, limit, options } = more;
  const diagnostic: Diagnostic = {
    severity: "error",
    code,
    message,
    ...(hint && { hint }),
    ...(limit && { limit }),
    ...(options && { options }),
  };
  return new HerbrandError(code, [diagnostic], "cause" in more ? { cause: more.cause } : undefined);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
