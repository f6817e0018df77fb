/** A summary's Change link ends in the field's name. This puts the cursor in that field, or in its first box. */
export function formFocus() {
  const key = location.hash.slice(1);
  if (!key || !location.pathname.endsWith('/edit')) return;
  document.getElementById(`${key}-group`)?.scrollIntoView();
  for (const id of [key, `${key}-day`, `${key}-amount`]) document.getElementById(id)?.focus();
}
