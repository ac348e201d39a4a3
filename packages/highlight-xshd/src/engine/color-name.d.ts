declare module 'color-name' {
  const channelsByName: Readonly<Record<string, readonly [number, number, number]>>;
  export default channelsByName;
}
