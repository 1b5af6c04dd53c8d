/** These change when work is done, and never what is found. */

/** How many items a front looks at in its first round. Each round doubles it. */
export const FIRST_BUDGET = 256;

export const SEEDS_PER_BATCH = 256;
