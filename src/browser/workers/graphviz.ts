self.addEventListener('message', ({ data: dot }: MessageEvent<string>) => {
  void layOut(dot)
    .catch(() => undefined)
    .then((output) => self.postMessage(output));
});

async function layOut(dot: string): Promise<string | undefined> {
  const { instance } = await import('@viz-js/viz');
  return (await instance()).render(dot, { format: 'plain' }).output;
}
