import { Component, type ReactNode } from "react";

interface Props {
  /** Shown in place of children that have failed. */
  fallback?(error: unknown, retry: () => void): ReactNode;
  onError?(error: unknown): void;
  children: ReactNode;
}

export class ErrorBoundary extends Component<Props, { failure?: { error: unknown } }> {
  override state: { failure?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { failure: { error: unknown } } {
    return { failure: { error } };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (!failure) return this.props.children;
    return this.props.fallback?.(failure.error, () => this.setState({ failure: undefined }));
  }
}
