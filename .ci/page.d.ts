// The types of what D3 and the scripts without types give a page's script.
type Drawn = import("d3").Selection<any, any, any, any>;
type Axis = import("d3").Axis<import("d3").NumberValue>;

declare const data: any;
declare const NOUN: { one: string; many: string };
declare const HINTS: Record<string, string>;
declare const d3: typeof import("d3");
declare function count(n: number): string;
declare function plural(n: number, one: string, many?: string): string;
declare function decimal(x: number): string;
declare function percent(share: number): string;
declare function binName(bin: { sizes: string }): string;
declare function fitted(parent: Drawn, most: number, draw: (box: Drawn, width: number) => void): () => void;
declare function sheet(name: string): Promise<string[][]>;
declare function whenUnpacked<T>(parent: Drawn, promise: Promise<T>, draw: (value: T) => void): void;
declare function button(parent: Drawn, text: string, action: () => void): Drawn;
declare function link(parent: Drawn, text: string, action: () => void): Drawn;
declare function searchBox(parent: Drawn, prompt: string, update: (text: string) => void): [Drawn, Drawn];
declare function around(before: string, text: string, after: string, anyCase?: boolean): RegExp;
declare function namedBy<T>(text: string, items: T[], idsOf: (item: T) => string[]): T[];
declare function drawCluster(section: Drawn, cluster: Cluster, matches: (member: Member) => boolean): void;
declare function panel(parent: Drawn, heading: string, note?: string): Drawn;
declare function figures(parent: Drawn, entries: string[][]): void;
declare function picture(parent: Drawn, width: number, height: number, description: string): Drawn;
declare function chart(parent: Drawn, axes: { x: Axis; y: Axis; xTitle: string; yTitle: string; width: number }): Drawn;
declare function legend(parent: Drawn, entries: string[][]): Drawn;
