% Each error is written on the line that causes it, as: code «marked text» words of the message or hint.
% Programs are separated by lines of dashes.
a :- b                  %! syntax «» a full stop may be missing
c :- d                  %! syntax «» expected "," or ".", found "e"
e(1) e(2).              %! syntax «e» a comma or a full stop
f :- g h :- i.          %! syntax «h» a comma or a full stop
j :- k, l :- m.         %! syntax «:-» may lack its full stop
p(1,2.                  %! syntax «.» the "(" at line 8, column 2 is not closed
p(1)).                  %! syntax «)» closes nothing
p(1,).                  %! syntax «)» expected a term
c :- , a.               %! syntax «,» expected a literal
fine :- a.
last                    %! syntax «» found the end of the text
---
name(“x”).              %! syntax «“» straight double quotes
name('Tom Jones').      %! syntax «Jones'» straight double quotes
a :- \+ b.              %! syntax «\+» negation is written "not"
a :- !b.                %! syntax «!» negation is written "not"
a(Y) :- b(X), Y is X+1. %! syntax «is» write "=" to evaluate
a :- X =< 2.            %! syntax «=<» write "<="
a :- X \= 2.            %! syntax «\=» inequality is written "!="
a :- X =\= 2.           %! syntax «=\=» inequality is written "!="
a :- X ≠ 2.             %! syntax «≠» inequality is written "!="
a :- X mod 2 = 0.       %! syntax «mod» the remainder
a :- b and c.           %! syntax «and» joins the literals
a :- b && c.            %! syntax «&&» joins the literals
a :- b & c.             %! syntax «b & c» bitwise and
a :- b | c.             %! syntax «|» a rule for each
a -> b.                 %! syntax «->» head :- body
a :– b.                 %! syntax «:–» head :- body
// A comment without a full stop   %! syntax «//» a comment starts with "%"
a :- b c.               %! syntax «c» a comma
?- a.                   %! syntax «?-» a query is written
p(1.5).                 %! syntax «.» numbers are integers
a :- X = 1.5.           %! syntax «5» numbers are integers
p(2x).                  %! syntax «x» cannot start with a digit
p(Foo(1)).              %! syntax «(» lower-case letter
p(zoë).                 %! syntax «ë» can be a string
p（1）.                  %! syntax «（» full-width
a :- (b, c).            %! syntax «(b, c)» cannot group
my-name.                %! syntax «my-name» cannot hold an operator
{a, b}.                 %! syntax «,» ";" separates elements
:- {a : {b} > 1}.       %! syntax «{» inside another
a : {b} > 1.            %! syntax «{b} > 1» cannot stand here
not {a}.                %! syntax «not {a}» cannot be under
#member(a,[a]).         %! syntax «#member(a,[a])» cannot be derived
a :- #append(X,Y).      %! syntax «#append(X,Y)» takes 3 arguments, not 2
#shwo p/1.              %! syntax «#shwo» did you mean #show?
#show p/1, q/1.         %! syntax «,» a directive of its own
#show X :- p(X).        %! syntax «:-» follows ":"
#hide.                  %! syntax «#hide» hides every atom
#const N = 1.           %! syntax «N» lower-case letter
#const n = X.           %! syntax «X» cannot hold a variable
#const n = 1..2.        %! syntax «1..2» one value
:~ a [1@1].             %! syntax «[» comes before the brackets
---
p(9007199254740992).    %! overflow «9007199254740992» too large
#theory t { a { + : 1, unary } }. %! unsupported «#theory» #theory
#edge (a,b,c).          %! syntax «,» ";" or ")"
#program step(t,t).     %! syntax «t» named twice
#program step(T).       %! syntax «T» a parameter
#include <csp>.         %! unsupported «#include <csp>» <incmode>
#script (python)        %! script «#script» passed over
def f(x): return x. y, 'it''s'
#end.
#include "nowhere.lp".  %! syntax «"nowhere.lp"» cannot include "nowhere.lp"
a? b?                   %! syntax «b?» only one query
---
% The errors are those of the dialect that reads further, or has fewer.
a v b.
c :- , a.               %! syntax «,» expected a literal
---
c :- , a.               %! syntax «,» expected a literal
a v b.
---
%* This is
no program. *%
c :- , a.               %! syntax «,» expected a literal
--- clingo
a v b.                  %! syntax «v» belongs to the dlv dialect
Edge(1,2).              %! syntax «(» lower-case letter
a :- ~b.                %! syntax «~b» strong negation is "-"
a :- #int(X).           %! syntax «#int» belongs to the dlv dialect
p("c:\temp").           %! syntax «\t» unknown escape
:~ a.                   %! syntax «» the cost of this weak constraint
b.
%* never closed         %! syntax «%*» not closed
---
#minimize [ on = 2 ].                       %! syntax «[» gringo 3
:- #sum [ a = 1 ] 2.                        %! syntax «[» gringo 3
:- 2 [ a = 1, b = 2 ] 3.                    %! syntax «2» gringo 3
:- [ a = 1, b = 2 ] 3.                      %! syntax «=» gringo 3
1 { at(R,C) : r(R) : c(C) } 1.              %! syntax «:» one ":"
a :- p(X) : q(X) : r(X).                    %! syntax «:» one ":"
#minimize { 1,X : p(X) : q(X) }.            %! syntax «:» one ":"
:- #count { R : r(R) } != #count { C : c(C) }. %! syntax «#count» assign it first
:- { r(R) } != { c(C) : d(C) }.             %! syntax «:» assign it first
half(H) :- #count { R : r(R) } / 2 = H.     %! syntax «/» assign it first
less(H) :- #count { R : r(R) } - 1 = H.     %! syntax «=» assign it first
more(H) :- H = 1 + #sum { R : r(R) }.       %! syntax «#sum» assign it first
size(#count { R : r(R) }).                  %! syntax «#count» assign it first
{ use(R) } : r(R).                          %! syntax «:» inside the braces
:- 2 { use(R) } 3 : r(R).                   %! syntax «:» inside the braces
#cumulative t.                              %! syntax «#cumulative» #program step
a :- &sum(1;X).                             %! syntax «&sum(1;X)» takes 2 before
a :- &member(X;L).                          %! syntax «&member(X;L)» none after
a :- &mine(1;X).                            %! unsupported «&mine» no built-in
a :- &diff(1) { x } < 2.                    %! unsupported «&diff» no arguments
---
&summ { x } <= 3.                    %! unsupported «&summ» did you mean &sum
&frob { x } <= 3.                    %! unsupported «&frob» there are &diff
a :- &member { x }.                  %! unsupported «&member» &name(inputs;outputs)
&diff { x - y } <= 1.5.              %! unsupported «1.5» real numbers
&sum { 0.25*x } <= 1.                %! unsupported «0.25» smaller unit
&sum { x } <= 1.1 { a }.
&sum { x }.                          %! syntax «.» a comparison
&dom { 1..2 } <= x.                  %! syntax «<=» "=" and a variable
&distinct { x; y } = 2.              %! theory «=» no value
&distinct { x, y }.                  %! syntax «,» separates elements
&minimize { x@2 }.                   %! syntax «@» always at level 0
&disjoint { x; y }.                  %! syntax «;» the length
a :- &dom { 1..2 } = x.              %! theory «&dom» only be the head
a :- &minimize { x }.                %! theory «&minimize» of its own
&maximize { x } :- a.                %! theory «&maximize» cannot have a body
not &sum { x } > 1 :- a.             %! theory «not &sum { x } > 1» whole head
&sum { x } > 1 | a.                  %! theory «&sum { x } > 1» whole head
a | &sum { x } > 1.                  %! theory «&sum { x } > 1» whole head
:- #count { 1 : &sum { x } > 1 } > 0. %! theory «&sum» whole head
---
#script (python)                     %! unsupported «#script» ranked
def main(prg): prg.solve() #endless
#end.
#script (lua)                        %! unsupported «#script» use a session
  function main (prg) end
#end .
#script (lua) main = function(prg) end #end. %! unsupported «#script» has a main
#script (python)                     %! script «#script» option functions
class App:
    def main(self): pass
# def main(prg): pass
def main_part(x): return domain(x)
#end.
#script (lua)                        %! script «#script» passed over
-- function main(prg) end
local function main() end
#end.
#script (lua) io.write("hello") #end. %! unsupported «#script» defines nothing
#script (lua) -- f(x) #end.          %! script «#script» passed over
#script (lua) function f() end       %! syntax «#script» not closed
