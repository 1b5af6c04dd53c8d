// Made up: a year of air quality, and visits that follow it closely for asthma, loosely for bronchitis, and not at all
// for fractures.
let state = 7;
const noise = (size) => ((state = (state * 48271) % 2147483647) / 2147483647) * size;

/** PM2.5 in µg/m³, for each day of each week. */
export const weeks = Array.from({ length: 52 }, (_, index) => {
  const level = 18 + 10 * Math.cos((index / 52) * 2 * Math.PI);
  return { week: index + 1, level, days: Array.from({ length: 7 }, () => Math.round(level - 4 + noise(8))) };
});

const weeklyVisits = {
  asthma: (level) => level + noise(6),
  bronchitis: (level) => level / 2 + noise(16),
  fracture: () => 5 + noise(10),
};

export const visits = weeks.flatMap(({ week, level }) =>
  Object.entries(weeklyVisits).flatMap(([diagnosis, count]) =>
    Array.from({ length: Math.round(count(level)) }, () => ({ diagnosis, week })),
  ),
);
