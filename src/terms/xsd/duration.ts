export const DURATION_TYPES = ['duration', 'dayTimeDuration', 'yearMonthDuration'] as const;

export type DurationType = (typeof DURATION_TYPES)[number];

const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

export function isDuration(text: string, type: DurationType): boolean {
  if (!DURATION.test(text)) return false;
  if (type === 'yearMonthDuration') return !/[DT]/.test(text);
  return type === 'duration' || !/^[^T]*[YM]/.test(text);
}
