% stock(Item, Count): what is on the shelves
#const most = 3.
size(small; large). note("new"; "old").
{ buy(I,S) : size(S) } most :- stock(I,N), N-1 >= least.
place(at(1..width)).
total(T) :- T = #count { I : buy(I,_) }.
label(@caption(N)) :- total(N).
-open.
#external sale(S) : size(S).
#show buy/2. #show total/1. #show -open/0. #show place/1.
#show tag(Note) : note(Note).

#program day(d).
delivery(d+1).
