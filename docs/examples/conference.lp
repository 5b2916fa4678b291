% Too large to ground: a conference
%
% The two constraints have millions of instances. They stay
% rules, and are matched during the search: the Rules view
% marks them as lazy.
%
%   herbrand --models 1 docs/examples/conference.lp

#const talks = 36.
#const minutes = 400.

length(T, 20 + (T * 13) \ 41) :- T = 1..talks.
room(T, 1 + T \ 5) :- length(T, _).
speaker(T, 1 + T \ 7) :- length(T, _).

% start(Talk, Start), to the minute.
{ start(T, 0..minutes - L) } = 1 :- length(T, L).

% No talk starts during another in its room, or by its speaker.
:- room(A, R), room(B, R), A != B,
   start(A, S), length(A, L),
   start(B, T), S <= T, T < S + L.
:- speaker(A, P), speaker(B, P), A != B,
   start(A, S), length(A, L),
   start(B, T), S <= T, T < S + L.

#show start/2.
#show length/2.
#show room/2.
