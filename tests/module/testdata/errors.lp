% Faults in the text, and limits. Each error is on the line that causes it.

%%% several syntax errors in one run
a :- , b. % error: syntax
b.
c(1,,2). % error: syntax

%%% several unsafe rules in one run
p(X) :- not q(X). % error: unsafe
q(1).
r(Y) :- q(X), Y > X. % error: unsafe

%%% the dialect that read further gives the error
a v b.
c v d.
e :- , a. % error: syntax

%%% curly quotes
a.
name(“x”). % error: syntax

%%% unknown theory atom
a.
&frob { x } <= 3. % error: unsupported

%%% depth limit
% options: "limits": {"depth": 1000}
nat(0).
nat(s(X)) :- nat(X). % error: limit

%%% atom limit
% options: "limits": {"atoms": 10000}
n(0).
n(X+1) :- n(X). % error: limit

%%% rule limit
% options: "limits": {"rules": 10000}
{p(1..500)}.
:- p(X), p(Y), X < Y. % error: limit

%%% memory limit
% options: "limits": {"memoryBytes": 67108864}
n(1..1000).
t(f(X,Y,Z)) :- n(X), n(Y), n(Z). % error: limit

%%% time limit in a join that produces nothing
% options: "limits": {"timeMs": 300}
n(1..3000).
no :- n(A), n(B), n(C), n(D), (A*B+C*D)\7 = 8. % error: limit

%%% the next call works
a.
% answer: a
