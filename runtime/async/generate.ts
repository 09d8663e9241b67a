import { DONE, isDone, type Done } from "../streams/cursor.js";

/** Hands on an element. Promises, once the reader is back, whether it has had enough. */
type Emit<T> = (x: T) => Promise<boolean>;

/** An async generator function made of a plain async one, for compiled code whose target has no such syntax. */
export const generate = <T>(body: (emit: Emit<T>) => Promise<void>): (() => AsyncIterator<T>) =>
  async function* () {
    let offer!: (x: T | Done) => void;
    let resume: ((hasEnough: boolean) => void) | undefined;
    const nextOffer = (): Promise<T | Done> => new Promise((resolve) => (offer = resolve));
    let offered = nextOffer();
    const running = body((x) => new Promise((resolve) => ((resume = resolve), offer(x))));
    const end = (): void => offer(DONE);
    const ended = running.then(end, end);
    let isThrownInto = false;
    try {
      for (let x; !isDone((x = await offered)); resume!(false)) {
        yield x;
        offered = nextOffer();
      }
    } catch (error) {
      isThrownInto = true;
      throw error;
    } finally {
      resume?.(true);
      await (isThrownInto ? ended : running);
    }
  };
