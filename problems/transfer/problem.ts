import { defineProblem, rounds, sized, spelt, standardChecks } from "racecourse/authoring";

const calls = spelt({ t: "transfer", b: "balance" });

export default defineProblem({
  title: "Transfer",
  summary: "Move money between accounts that have a lock each.",
  topic: "Locked structures",
  difficulty: "medium",
  order: 160,
  sizeName: "accounts",
  specification: {
    initial: (accounts) => Array.from({ length: accounts }, () => 5),
    operations: {
      transfer: {
        apply(balances, from, to, amount) {
          if (Number(balances[from]) < amount) return [{ state: balances, result: false }];
          return [
            {
              state: balances.map((own, account) => own + (account === to ? amount : account === from ? -amount : 0)),
              result: true,
            },
          ];
        },
      },
      balance: { role: "reader", apply: (balances, account) => [{ state: balances, result: balances[account] }] },
    },
  },
  usage: {
    sizes: [2, 300],
    mixSizes: [3],
    calls: {
      transfer: {
        args: [{ is: "index" }, { is: "index" }, { is: "amount", least: 1, most: 2 ** 31 - 1 }],
        when: ({ call }) => call.args[0] !== call.args[1],
      },
      balance: { args: [{ is: "index" }] },
    },
  },
  checks: standardChecks({
    derived: true,
    inTurns: sized(3, calls("b0t013;|b0b1t013t218;t125t018b2b1")),
    together: sized(
      3,
      calls("t011|t102;b0b1"),
      calls("t013|t023;b0b1b2"),
      calls("t013|b0b1b0"),
      calls("t103|b0b1"),
      calls("t012|t212;b1"),
      calls("t011|t122|t203;b0b1b2"),
      calls("t015|t128t107"),
    ),
    points: [5, 30, 15, 10],
    rules: [
      {
        id: "disjoint",
        title: "Transfers between different accounts never wait for each other",
        points: 40,
        properties: [
          {
            is: "independent",
            methods: ["transfer"],
            despite: ["transfer"],
            premise: "the transfers have no account in common",
            when: ({ call, others }) =>
              others.every(({ args }) => !args.slice(0, 2).some((account) => call.args.slice(0, 2).includes(account))),
          },
        ],
        scenarios: sized(
          6,
          calls("t011|t231"),
          calls("t021|t311"),
          calls("t301|t121"),
          calls("t041|t511"),
          calls("t011|t231|t541"),
        ),
      },
    ],
    workloads: rounds(4, calls("t012t123t301b0|t103t212t034b1|t231t302t015b2|t321t024t132b3;b0b1b2b3")),
  }),
  audit: sized(4, calls("t013t122|t213t102|b0b1b2"), calls("t011|t121|t231|t301")),
});
