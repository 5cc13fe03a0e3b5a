// The buttons that only work with a script, and so are made by it.

const NOTICE_MS = 1500;

export function button(label: string, onClick: (self: HTMLElement) => void): HTMLElement {
  const made = Object.assign(document.createElement('button'), { type: 'button', textContent: label });
  made.addEventListener('click', () => onClick(made));
  return made;
}

async function copied(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served over plain HTTP has no `clipboard`.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const isDone = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return isDone;
  }
}

export function copyButton(label: string, textOf: () => string): HTMLElement {
  const made = button(label, async (self) => {
    self.textContent = (await copied(textOf())) ? 'Copied' : 'Not copied';
    setTimeout(() => {
      self.textContent = label;
    }, NOTICE_MS);
  });
  made.setAttribute('aria-live', 'polite');
  return made;
}
