export const EXIT_NOT_LEGAL = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_FAILURE = 3;
export const EXIT_TIME_LIMIT = 4;
