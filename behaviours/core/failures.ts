const MESSAGES = {
  NO_COOKIES: 'The browser sent no cookies',
  SESSION_TIMEOUT: 'The session has ended',
  MISSING_PREREQ: "The step is not on the user's path",
};

/** An error whose `code` picks the page that the user sees. */
export const coded = (code: keyof typeof MESSAGES): Error & { code: string } => Object.assign(new Error(MESSAGES[code]), { code });
