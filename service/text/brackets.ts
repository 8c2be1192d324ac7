export const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };
