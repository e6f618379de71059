import type { ReactElement } from "react";
import { DetailsPanel } from "../panels/DetailsPanel.tsx";
import { PicturePanel } from "../panels/PicturePanel.tsx";
import { SelectionPanel } from "../panels/SelectionPanel.tsx";
import { SourcesPanel } from "../panels/SourcesPanel.tsx";
import { ToolPanel } from "../panels/ToolPanel.tsx";
import { UnitsPanel } from "../panels/UnitsPanel.tsx";
import { WavePanel } from "../panels/WavePanel.tsx";
import { useDisplay } from "../store/display.ts";

export function SidePanel(): ReactElement | null {
  if (!useDisplay((state) => state.panelOpen)) return null;
  return (
    <aside className="side-panel" aria-label="Side panel">
      <ToolPanel />
      <SelectionPanel />
      <WavePanel />
      <SourcesPanel />
      <PicturePanel />
      <UnitsPanel />
      <DetailsPanel />
    </aside>
  );
}
