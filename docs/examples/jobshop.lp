% Integer variables: a job shop
%
% Each job visits the machines in its own order. A start time
% is an integer variable, and so is never grounded value by
% value. The chart follows the best schedule so far: set size
% to 15, and watch it close up.
%
%   herbrand --models 1 docs/examples/jobshop.lp

#const size = 6.

% task(Job, Step, Machine, Length), made to look random.
task(J, K, M, L) :-
    J = 1..size, K = 1..size,
    M = 1 + (J * J / 3 + K * (size - 1) ** (J \ 2)) \ size,
    L = 10 + (37 * J * K + 11 * K * K + 5 * J) \ 53.

&dom { 0..100000 } = start(J, K) :- task(J, K, _, _).
&dom { 0..100000 } = end.

% A step is over before the job's next, and before the end.
&sum { start(J, K); L } <= start(J, K + 1) :-
    task(J, K, _, L), K < size.
&sum { start(J, size); L } <= end :- task(J, size, _, L).

% A machine does one task at a time.
&disjoint { start(J, K)@L : task(J, K, M, L) } :- M = 1..size.

&minimize { end }.
