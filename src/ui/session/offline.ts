import { usePictures } from "../store/pictures.ts";

/** For a scene that is slow to solve, or has no field. */
const LONGEST_WAIT_MS = 5000;
const AFTER_FIELD_MS = 1000;

/** Starts the service worker, which fetches the rest of the site, once the first field is there. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  const register = async () => {
    unsubscribe();
    clearTimeout(timer);
    try {
      await navigator.serviceWorker.register("./sw.js");
    } catch {
      // There are no service workers on plain http, or where storage is blocked. The page then works while online.
    }
  };
  let timer = setTimeout(register, LONGEST_WAIT_MS);
  const unsubscribe = usePictures.subscribe(({ shown }) => {
    if (!shown?.fills) return;
    unsubscribe();
    clearTimeout(timer);
    timer = setTimeout(register, AFTER_FIELD_MS);
  });
}
