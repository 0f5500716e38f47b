// React as imports. Dash loads it as a global, and there is no build step that could compile JSX.

export const { createContext, Fragment, useContext, useEffect, useLayoutEffect } = React;
export const { useCallback, useMemo, useReducer, useRef, useState, useSyncExternalStore } = React;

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
