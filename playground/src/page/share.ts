import { find } from "./dom.ts";
import { encodeLink } from "./link.ts";

/** Shows a link to `code`, and copies it where the browser allows that. */
export async function share(code: string): Promise<void> {
  const link = new URL(`#${await encodeLink(code)}`, location.href).href;
  const [field, status] = [find<HTMLInputElement>("#sharing input"), find("#sharing [role]")];
  field.value = link;
  status.textContent = "Copy the link above.";
  find<HTMLDialogElement>("#sharing").showModal();
  field.setSelectionRange(0, link.length, "backward");
  await navigator.clipboard?.writeText(link).then(
    () => (status.textContent = "Copied to the clipboard."),
    () => {},
  );
}
