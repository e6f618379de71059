import { useDisplay } from "../store/display.ts";
import { usePreferences } from "../store/preferences.ts";

/** Keeps the page's theme in step with the preference, and with the system where it follows that. */
export function followTheme(): void {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const wanted = usePreferences.getState().theme;
    const theme = wanted === "dark" || (wanted !== "light" && systemIsDark.matches) ? "dark" : "light";
    document.documentElement.dataset.theme = theme;
    useDisplay.setState({ theme });
  };
  systemIsDark.addEventListener("change", apply);
  usePreferences.subscribe(apply);
  apply();
}
