await import('./ready.js');
await import('./daybook.js');
