// The theme follows the system until the user picks one.
import { find } from "./dom.ts";
import { keep, recall } from "./storage.ts";

export function setUpTheme(): void {
  const button = find("#theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  let picked = recall("theme");
  const isDark = () => (picked ? picked === "dark" : system.matches);

  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.ariaPressed = String(isDark());
  };
  button.onclick = () => {
    picked = isDark() ? "light" : "dark";
    keep("theme", picked);
    apply();
  };
  system.onchange = apply;
  apply();
}
