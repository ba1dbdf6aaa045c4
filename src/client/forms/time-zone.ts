/** Preselects the browser's time zone in a form that has not been sent yet. */
export function guessTimeZone(form: HTMLFormElement): void {
  const select = form.querySelector('select');
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  if (select?.value !== 'UTC' || form.querySelector('[role=alert]')) return;
  if (![...select.options].some(({ value }) => value === timeZone))
    select.add(new Option(timeZone));
  select.value = timeZone;
}
