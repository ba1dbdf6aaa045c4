export function selectAll(master: HTMLInputElement): void {
  const boxes = [...document.querySelectorAll<HTMLInputElement>('[type=checkbox][name=ids]')];
  master.hidden = false;
  master.addEventListener('change', () => {
    for (const box of boxes) box.checked = master.checked;
  });
}
