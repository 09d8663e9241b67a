export interface Problem {
  readonly code: number;
  readonly message: string;
}

export const problem = (code: number, fault: string, mend: string): Problem => ({ code, message: `${fault} ${mend}` });
