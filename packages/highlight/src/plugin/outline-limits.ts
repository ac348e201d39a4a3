/** The longest text, in characters, whose symbols are looked for when the user asks. */
export const longestForOutline = 5_000_000;
/** Breadcrumbs are always in sight, so they do not have a longer text searched in each pause of typing. */
export const longestForBreadcrumbs = 500_000;
