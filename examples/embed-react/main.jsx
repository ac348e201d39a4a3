import search from '@shoal/search/plugin';
import spellcheck from '@shoal/spellcheck/plugin';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { CodeEditor } from './code-editor.jsx';

const longest = 60;

function App() {
  const [html, setHtml] = useState('<p>Hello, wrold</p>');
  return (
    <>
      <CodeEditor
        aria-label="Signature"
        language="html"
        plugins={[search, spellcheck]}
        value={html}
        onChange={(value) => value.length <= longest && setHtml(value)}
      />
      <output>{longest - html.length} characters left</output> <button onClick={() => setHtml('')}>Clear</button>
    </>
  );
}

createRoot(document.querySelector('#app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
