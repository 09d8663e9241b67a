export const EXIT_CODE = { faultInProject: 1, faultInCommand: 2 } as const;

/** Ends the command with a message for the user, and no stack. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The command cannot be carried out as it was typed. */
export function refusal(message: string): Failure {
  return new Failure(`stream-macros: ${message}`, EXIT_CODE.faultInCommand);
}
