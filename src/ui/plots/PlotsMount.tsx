import { lazy, type ReactElement, Suspense } from "react";
import { ErrorBoundary } from "../shell/ErrorBoundary.tsx";
import { showError } from "../store/notices.ts";
import { usePlots } from "./state.ts";

const PlotDock = lazy(() => import("./PlotDock.tsx"));

function giveUp(error: unknown): void {
  usePlots.setState({ open: false });
  showError(error);
}

/** Takes its room at once, and loads the plots when they are first opened. */
export function PlotsMount(): ReactElement | null {
  if (!usePlots((state) => state.open)) return null;
  return (
    <section className="dock" aria-label="Analysis">
      <ErrorBoundary onError={giveUp}>
        <Suspense>
          <PlotDock />
        </Suspense>
      </ErrorBoundary>
    </section>
  );
}
