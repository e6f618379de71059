import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from "react";
import { useDisplay } from "../store/display.ts";
import { sameField, useDocument } from "../store/document.ts";
import { usePictures } from "../store/pictures.ts";
import { useSolver } from "../store/solver.ts";
import { resizeStage } from "../store/viewport.ts";
import { DraftLayer, SelectionGlow, SelectionLayer } from "./EditorLayers.tsx";
import { mountFieldScreen } from "./field-screen.ts";
import { listenToStage } from "./input.ts";
import { GridLayer, MeshLayer, ProblemLayer, SceneLayer, VertexLayer } from "./SceneLayers.tsx";

/** The picture is dimmed while it is not the one asked for, unless it is following a drag. */
function FieldScreen(): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => mountFieldScreen(host.current as HTMLElement), []);
  const pictured = usePictures((state) => state.shown?.scene);
  const outdated = useDocument(({ scene }) => pictured !== undefined && !sameField(pictured, scene));
  const following = useSolver(({ activity, problem }) => activity === "previewing" && !problem);
  const showsError = usePictures(({ shown, error }) => shown === error);
  const standsIn = useDisplay(({ quantity }) => quantity === "error") && !showsError;
  return <div ref={host} className={(outdated && !following) || standsIn ? "field-screen dimmed" : "field-screen"} />;
}

/** The drawing surface. Its children float over it. */
export function Stage({ children }: { children: ReactNode }): ReactElement {
  const surface = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = surface.current as HTMLElement;
    const measure = () => resizeStage(element.clientWidth, element.clientHeight);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    const stopListening = listenToStage(element);
    return () => {
      observer.disconnect();
      stopListening();
    };
  }, []);
  return (
    <main className="stage">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keyboard */}
      <div ref={surface} className="surface" role="application" aria-label="Scene" tabIndex={0}>
        <FieldScreen />
        <svg aria-hidden>
          <GridLayer />
          <SelectionGlow />
          <SceneLayer />
          <MeshLayer />
          <VertexLayer />
          <ProblemLayer />
          <SelectionLayer />
          <DraftLayer />
        </svg>
      </div>
      {children}
    </main>
  );
}
