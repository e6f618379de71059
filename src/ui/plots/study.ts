/** A computation on the scene that is too long to repeat after every edit, so the user starts it. */

import { type StoreApi, useStore } from "zustand";
import type { Scene } from "../../scene/types.ts";
import { currentScene, sameField, useDocument } from "../store/document.ts";
import { createTask, type Task, type TaskOptions, type TaskStatus } from "../store/task.ts";
import { usePlots } from "./state.ts";

/** Its finding stays while other plots are looked at, until another scene is opened. */
export interface Study<Finding> {
  task: StoreApi<Task<{ scene: Scene; finding: Finding }>>;
  /** Whether a finding for one scene is true of another. An edit of which it is not cancels a run. */
  stillHolds(a: Scene, b: Scene): boolean;
}

export function createStudy<Finding>(stillHolds: Study<Finding>["stillHolds"] = sameField): Study<Finding> {
  const task = createTask<{ scene: Scene; finding: Finding }>();
  const { cancel } = task.getState();
  useDocument.subscribe(({ scene, opened }, before) => {
    if (opened !== before.opened || !stillHolds(before.scene, scene)) cancel();
    if (opened !== before.opened) task.setState({ result: undefined, problem: undefined });
  });
  usePlots.subscribe(({ open }) => open || cancel());
  return { task, stillHolds };
}

export function runStudy<Finding>(
  { task }: Study<Finding>,
  work: (scene: Scene, options: TaskOptions, publish: (part: Finding) => void) => Promise<Finding>,
): void {
  const scene = currentScene();
  void task.getState().start(async (options, publish) => ({
    scene,
    finding: await work(scene, options, (finding) => publish({ scene, finding })),
  }));
}

export function useStudy<Finding>(study: Study<Finding>): { task: TaskStatus; finding?: Finding; outdated: boolean } {
  const task = useStore(study.task);
  const { result } = task;
  const outdated = useDocument(({ scene }) => result !== undefined && !study.stillHolds(result.scene, scene));
  return { task, finding: result?.finding, outdated };
}
