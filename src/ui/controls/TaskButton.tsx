import type { ReactElement } from "react";
import type { TaskStatus } from "../store/task.ts";
import { Button } from "./Button.tsx";

interface TaskButtonProps {
  label: string;
  task: TaskStatus;
  onStart(): void;
}

/** Starts a task, unless a field beside it holds a mistake, and turns into its Cancel. */
export function TaskButton({ label, task: { fraction, problem, cancel }, onStart }: TaskButtonProps): ReactElement {
  const running = fraction !== undefined;
  function start(button: HTMLElement): void {
    const mistyped = button.closest("dialog, section")?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (mistyped) mistyped.focus();
    else onStart();
  }
  return (
    <div className="task">
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {running && <progress aria-label={`${label}: progress`} value={fraction} />}
      <Button
        variant={running ? "plain" : "primary"}
        onClick={(event) => (running ? cancel() : start(event.currentTarget))}
      >
        {running ? "Cancel" : label}
      </Button>
    </div>
  );
}
