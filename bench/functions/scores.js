/** The reply with the scores, which the service has kept from the workflow's request. */
export const scoresAt = async (origin) => new Uint8Array(await (await fetch(`${origin}/similarity`)).arrayBuffer());
