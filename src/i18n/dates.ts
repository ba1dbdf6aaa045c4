/** Writes times and sizes as the blog's readers expect them, in the blog's time zone. */
export interface DateFormats {
  date: (time: number) => string;
  shortDate: (time: number) => string;
  dateTime: (time: number) => string;
  iso: (time: number) => string;
  bytes: (count: number) => string;
}

export function createDateFormats(language: string, timeZone: string): DateFormats {
  function formatter(options: Intl.DateTimeFormatOptions): (time: number) => string {
    const format = new Intl.DateTimeFormat(language, { ...options, timeZone });
    return (time) => format.format(time);
  }
  return {
    date: formatter({ dateStyle: 'long' }),
    shortDate: formatter({ dateStyle: 'medium' }),
    dateTime: formatter({ dateStyle: 'medium', timeStyle: 'short' }),
    iso: (time) => new Date(time).toISOString(),
    bytes(count) {
      const [unit, size] = count < 2 ** 20 ? ['kilobyte', 2 ** 10] : ['megabyte', 2 ** 20];
      return (count / size).toLocaleString(language, {
        style: 'unit',
        unit,
        maximumFractionDigits: 1,
      });
    },
  };
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

export function timeZones(): string[] {
  return ['UTC', ...Intl.supportedValuesOf('timeZone').filter((name) => name !== 'UTC')];
}
