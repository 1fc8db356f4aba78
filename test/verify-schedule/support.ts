/** "a p 0 1, b q 1 2" as a list of stretches. */
export const scheduleOf = (text) =>
  text.split(', ').map((stretch) => {
    const [job, processor, start, end] = stretch.split(' ');
    return { job, processor, start: Number(start), end: Number(end) };
  });

export const job = (id, wcet, processor = 'p', fields = {}) => ({ id, wcet, processor, ...fields });
