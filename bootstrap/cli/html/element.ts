import { defaultTreeAdapter, Parser, type DefaultTreeAdapterMap, type DefaultTreeAdapterTypes as Tree } from 'parse5';

const CONTROLS = ['input', 'select', 'textarea', 'button'];

/** An element of a page, or the whole document. */
export class Element {
  readonly tag: string;
  readonly parent: Element | undefined;
  readonly children: (Element | string)[] = [];
  /** For a control, the form that sends it. After a misnested tag, that need not be an ancestor. */
  form: Element | undefined;
  private readonly attributes: ReadonlyMap<string, string>;

  constructor(tag: string, attributes: ReadonlyMap<string, string>, parent?: Element) {
    this.tag = tag;
    this.attributes = attributes;
    this.parent = parent;
  }

  get root(): Element {
    return this.parent?.root ?? this;
  }

  /** All the text inside it, as it is written. */
  get content(): string {
    return this.children.map((child) => (typeof child === 'string' ? child : child.content)).join('');
  }

  /** All the text inside it, with each run of white space as one space. */
  get text(): string {
    return this.content.replace(/\s+/g, ' ').trim();
  }

  /** An attribute's value, which is blank if there is none. */
  get(name: string): string {
    return this.attributes.get(name) ?? '';
  }

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  hasClass(name: string): boolean {
    return this.get('class').split(/\s+/).includes(name);
  }

  /** The elements inside it that pass a test, in the document's order. */
  all(test: (element: Element) => unknown, found: Element[] = []): Element[] {
    for (const child of this.children) {
      if (typeof child === 'string') continue;
      if (test(child)) found.push(child);
      child.all(test, found);
    }
    return found;
  }

  named(tag: string): Element[] {
    return this.all((element) => element.tag === tag);
  }

  /** Itself, or else its nearest ancestor, that passes a test. */
  closest(test: (element: Element) => unknown): Element | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }
}

/** Parses a page, and notes which form the parser had open as it made each element. */
function parseWithForms(html: string): { tree: Tree.Document; openForms: Map<Tree.Node, Tree.Node> } {
  const openForms = new Map<Tree.Node, Tree.Node>();
  const createElement: typeof defaultTreeAdapter.createElement = (...args) => {
    const element = defaultTreeAdapter.createElement(...args);
    if (parser.formElement) openForms.set(element, parser.formElement);
    return element;
  };
  const treeAdapter = { ...defaultTreeAdapter, createElement };
  const parser: Parser<DefaultTreeAdapterMap> = new Parser({ treeAdapter, scriptingEnabled: false });
  parser.tokenizer.write(html, true);
  return { tree: parser.document, openForms };
}

/** Reads a page as a browser with no JavaScript does, by the HTML standard's rules for broken markup. */
export function parseHtml(html: string): Element {
  const { tree, openForms } = parseWithForms(html);
  const document = new Element('#document', new Map());
  const elements = new Map<Tree.Node | undefined, Element>();

  function copyChildren(from: Tree.ParentNode, to: Element): void {
    for (const node of from.childNodes) {
      if (defaultTreeAdapter.isTextNode(node)) to.children.push(node.value);
      if (!defaultTreeAdapter.isElementNode(node)) continue;
      const element = new Element(node.tagName, new Map(node.attrs.map(({ name, value }) => [name, value])), to);
      elements.set(node, element);
      to.children.push(element);
      copyChildren(node, element);
    }
  }
  copyChildren(tree, document);

  for (const [node, control] of elements) {
    if (!node || !CONTROLS.includes(control.tag)) continue;
    const owner = control.has('form')
      ? document.all((element) => element.has('id') && element.get('id') === control.get('form'))[0]
      : (elements.get(openForms.get(node)) ?? control.closest(({ tag }) => tag === 'form'));
    control.form = owner?.tag === 'form' ? owner : undefined;
  }
  return document;
}
