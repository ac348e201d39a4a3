import '@shoal/embed/element';
import { useLayoutEffect, useReducer, useRef } from 'react';

export function CodeEditor({ value, onChange, ...props }) {
  const element = useRef(null);
  const [, render] = useReducer((count) => count + 1, 0);
  useLayoutEffect(() => {
    element.current.value = value;
  });
  function onInput({ target }) {
    onChange(target.value);
    // If the parent keeps its value, this takes the edit back.
    render();
  }
  return <shoal-editor ref={element} onInput={onInput} {...props} />;
}
