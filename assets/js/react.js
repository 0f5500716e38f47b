// React as imports, and a few general hooks. Dash loads it as a global, and there is no build step
// that could compile JSX.

export const { createContext, Fragment, useContext, useEffect, useLayoutEffect } = React;
export const { useCallback, useMemo, useReducer, useRef, useState, useSyncExternalStore } = React;

/**
 * @type {{
 *   createPortal(children: React.ReactNode, place: Element): React.ReactPortal,
 *   flushSync(update: () => void): void
 * }}
 */
export const { createPortal, flushSync } = Reflect.get(window, "ReactDOM");

/**
 * `React.createElement`, with the checks on props that JSX would get.
 * @type {{
 *   <Tag extends keyof React.JSX.IntrinsicElements>(
 *     tag: Tag,
 *     props?: (React.JSX.IntrinsicElements[Tag] & Record<`data-${string}`, unknown>) | null,
 *     ...children: React.ReactNode[]
 *   ): React.ReactElement;
 *   <Props extends {}>(
 *     component: React.FC<Props>,
 *     props?: (NoInfer<Props> & React.Attributes) | null,
 *     ...children: React.ReactNode[]
 *   ): React.ReactElement;
 * }}
 */
export const h = React.createElement;

/**
 * A function that an effect can call to see the newest props and state, without running again
 * when they change. React 19.2 has this hook; Dash ships React 18.
 * @template {unknown[]} Arguments
 * @template Result
 * @param {(...given: Arguments) => Result} callback
 * @returns {(...given: Arguments) => Result}
 */
export function useEffectEvent(callback) {
  const newestRef = useRef(callback);
  React.useInsertionEffect(() => {
    newestRef.current = callback;
  });
  return (...given) => newestRef.current(...given);
}

/**
 * An effect whose signal is aborted in place of a clean-up.
 * @type {(work: (signal: AbortSignal) => unknown, restartOn: unknown[]) => void}
 */
export function useAbortable(work, restartOn) {
  useEffect(() => {
    const working = new AbortController();
    work(working.signal);
    return () => working.abort();
  }, restartOn); // eslint-disable-line react-hooks/exhaustive-deps
}

/**
 * Listens to the window for as long as the component is on the page.
 * @template {keyof WindowEventMap} Type
 * @param {Type} type
 * @param {(event: WindowEventMap[Type]) => unknown} listener
 */
export function useListener(type, listener) {
  const hear = useEffectEvent(listener);
  useEffect(() => {
    addEventListener(type, hear);
    return () => removeEventListener(type, hear);
  }, [type]);
}

/**
 * Acts after so many milliseconds, or never if they are null.
 * @type {(act: () => void, milliseconds: number | null, restartOn?: unknown) => void}
 */
export function useTimeout(act, milliseconds, restartOn) {
  const actNow = useEffectEvent(act);
  useEffect(() => {
    if (milliseconds === null) return undefined;
    const timer = setTimeout(() => actNow(), milliseconds);
    return () => clearTimeout(timer);
  }, [milliseconds, restartOn]);
}
