begin
  for i := 1 to 1000 do
  begin
    case random(100) of
      0..79: begin u := 0.7*x + 0.1*y; v := -0.1*x + 0.7*y + 1 end;
      80..94: begin u := 0.3*x - 0.35*y - 0.5; v := 0.35*x + 0.3*y + 0.2 end;
    else begin u := 0.25*x + 0.4*y + 0.7; v := -0.3*x + 0.2*y + 0.1 end
    end;
    x := u; y := v;
  end;
end.
