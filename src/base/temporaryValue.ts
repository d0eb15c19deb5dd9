import { fileState } from './fileState';

export interface TemporaryValue<Value> {
  current(): Value | undefined;
  /** Runs `body` with the value set. It does not follow the code past an `await`. */
  during<T>(value: Value, body: () => T): T;
}

/** A value for code deep inside a synchronous call, where no argument reaches: a runner's `equals` lies between. */
export function temporaryValue<Value>(name: string): TemporaryValue<Value> {
  const holder = fileState(name, (): { value?: Value } => ({}));
  return {
    current: () => holder().value,
    during(value, body) {
      const state = holder();
      const before = state.value;
      state.value = value;
      try {
        return body();
      } finally {
        state.value = before;
      }
    },
  };
}
