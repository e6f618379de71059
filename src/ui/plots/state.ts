/** The one part of the plots that the first load holds: which is open. */

import { create } from "zustand";
import { isNarrow, useDisplay } from "../store/display.ts";

export type PlotId = "farField" | "cut" | "probes" | "sweep" | "convergence" | "residuals";

export const usePlots = create(() => ({ open: false, plot: "farField" as PlotId }));

export function togglePlots(): void {
  const open = !usePlots.getState().open;
  usePlots.setState({ open });
  if (open && isNarrow()) useDisplay.setState({ panelOpen: false });
}

// A phone has room for the plots or for the settings.
useDisplay.subscribe(({ panelOpen }, before) => {
  if (panelOpen && !before.panelOpen && isNarrow()) usePlots.setState({ open: false });
});
